from pylab import *
def J(x,y):
    return x**2+1.5*y**2-5*sin(2*x+y)+5*sin(x-y)
def dJx(x,y):
    return 2*x-10*cos(2*x+y)+5*cos(x-y)
def dJy(x,y):
    return 3*y-5*cos(2*x+y)-5*cos(x-y)
def fond(f):
    t=linspace(-4,4,40); Z=zeros((40,40))
    for i in range(40):
        for j in range(40):
            Z[j,i]=f(t[i],t[j])
    contour(t,t,Z,25)
def gradient(f,fx,fy,x,y,a,e,N):
    fond(f)
    LX=[x]; LY=[y]; d=1; n=0
    while d>e and n<N:
        x,y=x-a*fx(x,y),y-a*fy(x,y)
        d=sqrt((x-LX[-1])**2+(y-LY[-1])**2)
        LX.append(x); LY.append(y)
        n=n+1
    plot(LX,LY,'r.-')
    if d<=e:
        print("ça converge en",n,"itérations vers",x,y)
    else:
        print("pas de convergence après",n,"itérations, dernier point",x,y)
def gradient2(f,fx,fy,x,y,a,e,N):
    d=1; n=0
    while d>e and n<N:
        u=fx(x,y); v=fy(x,y)
        while f(x-a*u,y-a*v)>f(x,y):
            a=a/10
        x=x-a*u
        y=y-a*v
        d=a*sqrt(u*u+v*v)
        n=n+1
    print("convergence :",d<=e,"| itérations :",n,"| point :",x,y)
gradient(J,dJx,dJy,1,1,0.01,1e-6,500)
gradient(J,dJx,dJy,1,1,0.2,1e-6,50) # oscille
gradient2(J,dJx,dJy,1,1,0.2,1e-6,500)
show()
